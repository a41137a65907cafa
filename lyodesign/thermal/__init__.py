"""Loads and ratings: properties, the batch, the plant and the unit operations before the dryer."""
