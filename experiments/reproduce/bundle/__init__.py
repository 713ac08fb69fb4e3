"""One sweep as a zip file that a referee can read, analyse and replay."""
