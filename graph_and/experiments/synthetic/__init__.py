"""SyGAR: chapter 5 of Ferreira's thesis, UFMG 2012. docs/synthetic.md describes it."""
