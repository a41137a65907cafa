"""The parts of each piece of equipment, in the axes of the vessel that they belong to."""
