"""Asks the installed Apache httpd, and records its answers for the conformance tests.

With PYTHONPATH=tests, run a module as `python3 -m httpd_oracle.NAME`. docs/development.md lists them.
"""
