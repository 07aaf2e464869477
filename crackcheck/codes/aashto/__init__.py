"""AASHTO LRFD Bridge Design Specifications. Article numbers are the 9th edition's by default."""
