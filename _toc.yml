format: jb-book
root: book/index
parts:
  - caption: Foundations
    chapters:
      - file: book/primer
  - caption: The papers
    chapters:
      - file: book/papers/review
      - file: book/papers/percentile
      - file: book/papers/wiener
      - file: book/papers/interval
      - file: book/papers/stepstress
      - file: book/findings
  - caption: Your own problem
    chapters:
      - file: book/choosing
      - file: book/worksheets/index
        sections:
          - file: book/worksheets/attributes
          - file: book/worksheets/exponential
          - file: book/worksheets/truncated
          - file: book/worksheets/wiener
          - file: book/worksheets/interval
          - file: book/worksheets/stepstress
  - caption: Reference
    chapters:
      - file: book/reference/glossary
      - file: book/reference/symbols
      - file: book/reference/map
      - file: book/reference/api
      - file: book/reference/bibliography
