"""Which run goes to which worker, and what happens when one is lost."""
