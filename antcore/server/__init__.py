"""The site: Voilà with the course's own pages."""
