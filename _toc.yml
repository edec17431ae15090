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
  - caption: Your own problem
    chapters:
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
      - file: book/reference/bibliography
