"""A second solver for deckgen's models, to tell CalculiX's error from a difference in the model.

CalculiX turns each shell into a brick with two points through its thickness. This is a true shell
with five, like those of Ansys and Abaqus. It shares nothing with the decks but the neutral model.
"""
