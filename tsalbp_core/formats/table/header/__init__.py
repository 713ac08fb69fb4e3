"""The second step: finding the tables in the sheets, by their titles or by their cells."""
