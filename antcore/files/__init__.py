"""Reading the files that users bring: text, tables of numbers and antenna patterns."""
