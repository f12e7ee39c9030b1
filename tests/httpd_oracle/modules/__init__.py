"""The cases of fixtures/modules, and httpd's answers to them."""
