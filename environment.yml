# In a checkout: conda env create -f environment.yml
name: fecunda
channels:
  - conda-forge
dependencies:
  # Snakemake needs `immutables`, which has no wheel for Python 3.14.
  - python>=3.11,<3.14
  - pip
  - pip:
      - .
