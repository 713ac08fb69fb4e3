"""The measures of a front's quality, and their reference points."""
