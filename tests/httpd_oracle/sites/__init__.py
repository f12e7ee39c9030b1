"""Draws random sites from the recipes in recipes/, with requests that are aimed at their lines."""
