"""What steers a search. It decides whether a search succeeds, and never whether a proof is true."""
