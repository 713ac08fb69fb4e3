"""What people read and see: reports, charts, and the files of one line."""
