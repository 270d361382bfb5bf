-- SingleStore's functions for MariaDB, with vectors held as JSON text.
CREATE FUNCTION DOT_PRODUCT(a LONGTEXT, b LONGTEXT) RETURNS DOUBLE DETERMINISTIC
BEGIN
	DECLARE total DOUBLE DEFAULT 0;
	FOR i IN 0 .. JSON_LENGTH(a) - 1 DO
		SET total = total + JSON_VALUE(a, CONCAT('$[', i, ']')) * JSON_VALUE(b, CONCAT('$[', i, ']'));
	END FOR;
	RETURN total;
END
//
CREATE FUNCTION EUCLIDEAN_DISTANCE(a LONGTEXT, b LONGTEXT) RETURNS DOUBLE DETERMINISTIC
	RETURN SQRT(GREATEST(0, DOT_PRODUCT(a, a) - 2 * DOT_PRODUCT(a, b) + DOT_PRODUCT(b, b)))
//
CREATE FUNCTION json_field(doc LONGTEXT CHARSET utf8mb4, name TEXT CHARSET utf8mb4)
	RETURNS LONGTEXT CHARSET utf8mb4 DETERMINISTIC
	RETURN JSON_EXTRACT(doc, CONCAT('$.', JSON_QUOTE(name)))
//
CREATE FUNCTION JSON_MATCH_ANY_EXISTS(doc LONGTEXT CHARSET utf8mb4, name TEXT CHARSET utf8mb4)
	RETURNS BOOL DETERMINISTIC
	RETURN IF(doc IS NULL, NULL, json_field(doc, name) IS NOT NULL)
//
-- The values that JSON_MATCH_ANY tests: an array's elements, or else the field itself.
CREATE FUNCTION field_items(doc LONGTEXT CHARSET utf8mb4, name TEXT CHARSET utf8mb4)
	RETURNS LONGTEXT CHARSET utf8mb4 DETERMINISTIC
BEGIN
	DECLARE item LONGTEXT CHARSET utf8mb4 DEFAULT json_field(doc, name);
	RETURN IF(JSON_TYPE(item) = 'ARRAY', item, CONCAT('[', item, ']'));
END
//
CREATE FUNCTION field_in(list LONGTEXT CHARSET utf8mb4, doc LONGTEXT CHARSET utf8mb4, name TEXT CHARSET utf8mb4)
	RETURNS BOOL DETERMINISTIC
	RETURN JSON_OVERLAPS(list, field_items(doc, name))
//
-- The sign of "item minus value", or null if the item is not of the type.
CREATE FUNCTION compare_item(type TEXT, value TEXT CHARSET utf8mb4, item LONGTEXT CHARSET utf8mb4)
	RETURNS INT DETERMINISTIC
	RETURN CASE
		WHEN type = 'STRING' AND JSON_TYPE(item) = 'STRING' THEN STRCMP(BINARY JSON_UNQUOTE(item), BINARY value)
		WHEN type = 'DOUBLE' AND JSON_TYPE(item) IN ('INTEGER', 'DOUBLE')
			THEN SIGN(CAST(item AS DOUBLE) - CAST(value AS DOUBLE))
		WHEN type = 'BIGINT' AND JSON_TYPE(item) = 'INTEGER'
			THEN SIGN(CAST(item AS DECIMAL(30)) - CAST(value AS DECIMAL(30)))
		WHEN type = 'BOOL' AND JSON_TYPE(item) = 'BOOLEAN' THEN (item = 'true') - (value = '1')
	END
//
CREATE FUNCTION compare_field(type TEXT, operator TEXT, value TEXT CHARSET utf8mb4, doc LONGTEXT CHARSET utf8mb4,
		name TEXT CHARSET utf8mb4) RETURNS BOOL DETERMINISTIC
BEGIN
	DECLARE items LONGTEXT CHARSET utf8mb4 DEFAULT field_items(doc, name);
	FOR i IN 0 .. COALESCE(JSON_LENGTH(items), 0) - 1 DO
		IF LOCATE(ELT(compare_item(type, value, JSON_EXTRACT(items, CONCAT('$[', i, ']'))) + 2, '<', '=', '>'), operator) THEN
			RETURN TRUE;
		END IF;
	END FOR;
	RETURN IF(doc IS NULL, NULL, FALSE);
END
