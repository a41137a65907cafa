"""The shape of `results.json`, as typed dictionaries. Start at `results.ResultsData`.

Values are SI, with the unit at the end of the key. Pressures are absolute unless the key says
"gauge". A released key never changes its name or its meaning.
"""
