"""The third step: what each column and row of a table is. Titles suggest it, and cells agree."""
