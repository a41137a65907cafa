# conda env create -f environment.yml && conda activate lyodesign
# Conda supplies Python; the libraries are the same pinned wheels that `make` installs.
# On Linux, run `sh scripts/system-packages.sh` as well.
name: lyodesign
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .[test]
