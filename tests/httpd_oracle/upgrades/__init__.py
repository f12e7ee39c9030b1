"""Judges `apacheconf upgrade` by a running httpd. See __main__.py."""
