-- A line that is indented, or starts with BEGIN or END, continues the one before it.
-- The engine crashes if a stored function passes the result of another straight to a JSON
-- function, so such results go through a variable. Its JSON_UNQUOTE loses four-byte
-- characters, so strings are read with JSON_VALUE.
SET NAMES utf8mb4;
SET sql_mode = 'STRICT_ALL_TABLES';
CREATE DATABASE IF NOT EXISTS memsql CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
GRANT EXECUTE, SELECT, INSERT, CREATE, DROP ON memsql.* TO PUBLIC;
USE memsql;

CREATE OR REPLACE FUNCTION fail(message TEXT) RETURNS INT
BEGIN
	SIGNAL SQLSTATE '22000' SET MYSQL_ERRNO = 1292, MESSAGE_TEXT = message;
	RETURN NULL;
END;

-- The front adds to an error with this number that it comes from the embedded server.
CREATE OR REPLACE FUNCTION refuse(form TEXT) RETURNS INT
BEGIN
	DECLARE message TEXT DEFAULT CONCAT('Not supported: ', form);
	SIGNAL SQLSTATE '42000' SET MYSQL_ERRNO = 1235, MESSAGE_TEXT = message;
	RETURN NULL;
END;

CREATE OR REPLACE FUNCTION to_bit(x BIGINT UNSIGNED) RETURNS BIT(64) DETERMINISTIC RETURN x;

CREATE OR REPLACE FUNCTION to_json_or_null(doc LONGTEXT) RETURNS LONGTEXT DETERMINISTIC
	RETURN IF(JSON_VALID(doc), doc, NULL);

CREATE OR REPLACE FUNCTION to_json(doc LONGTEXT) RETURNS LONGTEXT DETERMINISTIC
	RETURN IF(doc IS NULL OR JSON_VALID(doc), doc, fail('Invalid JSON value'));

-- One step of the engine's JSON path, or NULL if the key does not suit the document.
CREATE OR REPLACE FUNCTION json_step(doc LONGTEXT, name LONGTEXT) RETURNS LONGTEXT DETERMINISTIC
BEGIN
	IF JSON_TYPE(doc) = 'ARRAY' THEN
		RETURN IF(name REGEXP '^[0-9]{1,9}$', CONCAT('[', name, ']'), NULL);
	ELSEIF JSON_TYPE(doc) <> 'OBJECT' OR doc IS NULL THEN
		RETURN NULL;
	ELSEIF LOCATE('\\', doc) THEN
		-- The engine compares keys as they are spelled, escapes and all.
		RETURN CONCAT('.', COALESCE((SELECT spelled
			FROM JSON_TABLE(JSON_KEYS(doc), '$[*]' COLUMNS (spelled JSON PATH '$')) AS members
			WHERE BINARY JSON_VALUE(spelled, '$') = BINARY name LIMIT 1), JSON_QUOTE(name)));
	END IF;
	RETURN CONCAT('.', JSON_QUOTE(name));
END;

CREATE OR REPLACE FUNCTION json_path(doc LONGTEXT, names LONGTEXT) RETURNS LONGTEXT DETERMINISTIC
BEGIN
	DECLARE path LONGTEXT DEFAULT '$';
	FOR i IN 0 .. JSON_LENGTH(names) - 1 DO
		SET path = CONCAT(path,
			json_step(IF(i = 0, doc, JSON_EXTRACT(doc, path)), JSON_VALUE(names, CONCAT('$[', i, ']'))));
	END FOR;
	RETURN path;
END;

CREATE OR REPLACE FUNCTION json_at(doc LONGTEXT, names LONGTEXT) RETURNS LONGTEXT DETERMINISTIC
BEGIN
	DECLARE path LONGTEXT DEFAULT json_path(doc, names);
	RETURN JSON_EXTRACT(doc, path);
END;

CREATE OR REPLACE FUNCTION json_has_path(doc LONGTEXT, names LONGTEXT) RETURNS BOOL DETERMINISTIC
	RETURN IF(doc IS NULL, NULL, json_at(doc, names) IS NOT NULL);

-- The values that JSON_MATCH_ANY tests: an array's elements, or else the value itself.
CREATE OR REPLACE FUNCTION json_items(doc LONGTEXT, names LONGTEXT) RETURNS LONGTEXT DETERMINISTIC
BEGIN
	DECLARE item LONGTEXT DEFAULT json_at(doc, names);
	RETURN CASE WHEN doc IS NULL THEN NULL WHEN JSON_TYPE(item) = 'ARRAY' THEN item
		ELSE CONCAT('[', COALESCE(item, ''), ']') END;
END;

CREATE OR REPLACE FUNCTION json_to_string(item LONGTEXT) RETURNS LONGTEXT DETERMINISTIC
	RETURN CASE JSON_TYPE(item) WHEN 'NULL' THEN NULL WHEN 'STRING' THEN JSON_VALUE(item, '$')
		ELSE JSON_COMPACT(item) END;

CREATE OR REPLACE FUNCTION json_number(item LONGTEXT) RETURNS LONGTEXT DETERMINISTIC
	RETURN CASE WHEN item IS NULL OR item = 'null' THEN NULL
		WHEN JSON_VALUE(item, '$') REGEXP '^-?[0-9]+([.][0-9]+)?([eE][-+]?[0-9]+)?$' THEN JSON_VALUE(item, '$')
		ELSE 0 END;

CREATE OR REPLACE FUNCTION json_to_double(item LONGTEXT) RETURNS DOUBLE DETERMINISTIC
	RETURN json_number(item);

CREATE OR REPLACE FUNCTION json_to_bigint(item LONGTEXT) RETURNS BIGINT DETERMINISTIC
	RETURN IF(JSON_TYPE(item) = 'STRING', 0, force_BIGINT(json_number(item)));

CREATE OR REPLACE FUNCTION json_kind(item LONGTEXT) RETURNS VARCHAR(7) DETERMINISTIC
	RETURN REPLACE(LOWER(JSON_TYPE(item)), 'integer', 'double');

-- The engine's own JSON_CONTAINS and JSON_OVERLAPS also look inside the elements.
CREATE OR REPLACE FUNCTION json_has_element(list LONGTEXT, item LONGTEXT) RETURNS BOOL DETERMINISTIC
	RETURN IF(list IS NULL OR item IS NULL, NULL, EXISTS (SELECT 1
		FROM JSON_TABLE(list, '$[*]' COLUMNS (element JSON PATH '$')) AS elements
		WHERE IF(JSON_TYPE(element) = 'STRING' AND JSON_TYPE(item) = 'STRING',
			BINARY JSON_VALUE(element, '$') = BINARY JSON_VALUE(item, '$'), JSON_EQUALS(element, item))));

CREATE OR REPLACE FUNCTION json_put(doc LONGTEXT, names LONGTEXT, item LONGTEXT) RETURNS LONGTEXT DETERMINISTIC
BEGIN
	DECLARE path LONGTEXT DEFAULT json_path(doc, names);
	IF doc IS NOT NULL AND path IS NULL THEN
		RETURN refuse('setting a JSON value whose parent is missing or cannot hold it');
	END IF;
	RETURN JSON_SET(doc, path, JSON_COMPACT(COALESCE(item, 'null')));
END;

CREATE OR REPLACE FUNCTION json_delete(doc LONGTEXT, names LONGTEXT) RETURNS LONGTEXT DETERMINISTIC
BEGIN
	DECLARE path LONGTEXT DEFAULT json_path(doc, names);
	RETURN IF(path IS NULL, doc, JSON_REMOVE(doc, path));
END;

CREATE OR REPLACE FUNCTION json_push(list LONGTEXT, item LONGTEXT) RETURNS LONGTEXT DETERMINISTIC
	RETURN IF(JSON_TYPE(list) = 'ARRAY', JSON_ARRAY_APPEND(list, '$', JSON_COMPACT(COALESCE(item, 'null'))), NULL);

CREATE OR REPLACE FUNCTION nine_digits(x DOUBLE) RETURNS DOUBLE DETERMINISTIC
BEGIN
	DECLARE exponent INT DEFAULT IF(x = 0, 0, FLOOR(LOG10(ABS(x))) - 8);
	RETURN CONCAT(CAST(ROUND(x / POW(10, exponent)) AS SIGNED), 'e', exponent);
END;

CREATE OR REPLACE FUNCTION bucket(width BIGINT, moment DATETIME(6), origin DATETIME(6)) RETURNS DATETIME(6) DETERMINISTIC
	RETURN IF(width <= 0, fail('The width of a TIME_BUCKET must be positive'),
		moment - INTERVAL (TIMESTAMPDIFF(MICROSECOND, origin, moment) % width + width) % width MICROSECOND);

CREATE OR REPLACE FUNCTION point_text(longitude DOUBLE, latitude DOUBLE) RETURNS VARCHAR(100) DETERMINISTIC
	RETURN CONCAT('POINT(', CAST(longitude AS DECIMAL(11, 8)), ' ', CAST(latitude AS DECIMAL(11, 8)), ')');

-- For a full-text query that the front cannot see, as it is bound or computed.
CREATE OR REPLACE FUNCTION search_terms(name TEXT, query TEXT) RETURNS TEXT DETERMINISTIC
BEGIN
	DECLARE terms TEXT DEFAULT REGEXP_REPLACE(SUBSTRING(query, CHAR_LENGTH(name) + 2), '\\\\.', ' ');
	IF LOWER(LEFT(query, CHAR_LENGTH(name) + 1)) <> CONCAT(name, ':') OR terms NOT REGEXP
			'^(\\((\\s*+[-+]?("[^"]*"|(?!(AND|OR|NOT)\\b)\\w++\\*?))+\\s*\\)|"[^"]*"|\\w+\\*?)$' THEN
		RETURN refuse('MATCH (TABLE ...) with a bound query other than column:(words and "phrases")');
	END IF;
	RETURN terms;
END;
