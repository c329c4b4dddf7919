"""All reading of users' files: course folders, variant tables and problem files."""
