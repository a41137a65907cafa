"""The physical properties of ice, foods, air, refrigerants and shelf fluids."""
