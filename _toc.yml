format: jb-book
root: book/index
parts:
  - caption: The papers
    chapters:
      - file: book/papers/percentile
  - caption: Reference
    chapters:
      - file: book/reference/bibliography
