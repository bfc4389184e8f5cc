"""The frame under a steady force: beams, sections and the tie joint."""
