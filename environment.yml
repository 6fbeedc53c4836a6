# The same requirements as pyproject.toml; tests/test_project.py keeps the two in step.
name: schedlib
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - beautifulsoup4>=4.12
  - distributed>=2024.8
  - hypothesis>=6.100
  - ipython>=8.20
  - ipywidgets>=8.1
  - joblib>=1.4
  - jupyterlab>=4.2
  - matplotlib>=3.9
  - mypy>=1.11
  - nbclient>=0.10
  - nbconvert>=7.16
  - nbformat>=5.10
  - nbval>=0.11
  - networkx>=3.3
  - numba>=0.61
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2
  - pillow>=10
  - pooch>=1.8
  - pygments>=2.17
  - pytest-timeout>=2.3
  - pytest-xdist>=3.6
  - pytest>=8.2
  - ruff>=0.8
  - tqdm>=4.66
  - pip
  - pip:
      - jupyter-server-mathjax>=0.2.6
      - ortools>=9.15
      - playwright>=1.49
      - psplib>=0.4
      - sphinx-revealjs>=3.2
      - --editable .
