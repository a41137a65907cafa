"""Fitting a product's and its trays' properties to the log of one trial.

Start at `findings.py`. The file becomes a `LogTable` of text, then a `TrialLog` of readings in SI,
then a `Trial` of the drying alone, and last an `Estimate` of the values that explain it.
"""
