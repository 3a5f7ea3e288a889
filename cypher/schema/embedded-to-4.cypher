// From format 3 to format 4.

ALTER TABLE Library ADD IF NOT EXISTS learned_loads INT64;
ALTER TABLE Library ADD IF NOT EXISTS learned_key STRING;
