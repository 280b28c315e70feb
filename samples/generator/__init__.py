"""Generates a fictional apartment building in IFC4, marked up by ПНСТ 909-2024."""
