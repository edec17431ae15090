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
  - caption: Reference
    chapters:
      - file: book/reference/bibliography
