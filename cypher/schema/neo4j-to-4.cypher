// From format 3 to format 4, which only adds properties.
