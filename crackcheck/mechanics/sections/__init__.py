"""Cross-sections: their outlines, bars and faces, and their strains under load."""
