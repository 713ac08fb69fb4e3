"""The last step: from cells to ids, numbers, arcs and rules. Earlier steps try these on cells."""
