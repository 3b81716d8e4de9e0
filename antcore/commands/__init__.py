"""One module for each group of terminal commands; `register` adds them to the parser."""
