# The jobs' environment under `--sdm conda`: the requirements of pyproject.toml (a test compares them).
# The library itself is the copy that planned the jobs.
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.14
  - pip
  - pip:
      - dbfread>=2.0.7
      - isal>=1.7
      - jinja2>=3.1
      - matplotlib>=3.9
      - numpy>=2.0
      - openpyxl>=3.1,<3.2
      - pandas>=3.0
      - pandera>=0.37
      - pyarrow>=20
      - pydantic>=2.11
      - pyreadstat>=1.3.8,<1.4
      - pyyaml>=6
      - scipy>=1.15
      - snakemake>=9.27
      - typer>=0.16
      - xlrd>=2.0
      - xlsxwriter>=3.2
