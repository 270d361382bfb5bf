-- These are made for each element type. StoredFunctions fills in the parts in braces:
-- "a" and "b" are those vectors' elements at the byte offset seq.

-- Packs JSON text, and leaves bytes as they are. The engine calls a function for each
-- row even if its argument is constant, so the last result is kept.
CREATE OR REPLACE FUNCTION packed_{T}(v LONGBLOB) RETURNS LONGBLOB DETERMINISTIC
BEGIN
	DECLARE doc LONGTEXT CHARSET latin1;
	IF v = @memsql_text_{T} THEN
		RETURN @memsql_packed_{T};
	ELSEIF ASCII(v) IN (91, 32, 9, 10, 13) THEN
		SET doc = v;
	END IF;
	IF (JSON_VALID(doc) AND JSON_TYPE(doc) = 'ARRAY') IS NOT TRUE THEN
		RETURN IF(LENGTH(v) % {size}, fail('A vector must be a JSON array or packed elements of {T}'), v);
	ELSEIF doc NOT REGEXP '^\\s*\\[[-+0-9.eE,\\s]*\\]\\s*$' THEN
		RETURN fail('The elements of a vector must be numbers');
	END IF;
	SET @memsql_packed_{T} = (SELECT COALESCE(GROUP_CONCAT(
			IF({fits}, {bytes}, fail('An element of a vector does not fit {T}')) ORDER BY position SEPARATOR ''), '')
		FROM JSON_TABLE(doc, '$[*]' COLUMNS (position FOR ORDINALITY, x {number} PATH '$')) AS elements);
	SET @memsql_text_{T} = v;
	RETURN @memsql_packed_{T};
END;

CREATE OR REPLACE FUNCTION vector_{T}(v LONGBLOB, dimensions INT) RETURNS LONGBLOB DETERMINISTIC
BEGIN
	SET v = packed_{T}(v);
	RETURN IF(LENGTH(v) <> dimensions * {size}, fail(CONCAT('A VECTOR(', dimensions, ', {T}) needs ', dimensions,
		' elements, but the value has ', LENGTH(v) DIV {size})), v);
END;

CREATE OR REPLACE FUNCTION vector_or_null_{T}(v LONGBLOB, dimensions INT) RETURNS LONGBLOB DETERMINISTIC
BEGIN
	DECLARE EXIT HANDLER FOR SQLSTATE '22000' RETURN NULL;
	RETURN vector_{T}(v, dimensions);
END;

CREATE OR REPLACE FUNCTION json_{T}(a LONGBLOB) RETURNS LONGTEXT DETERMINISTIC
	RETURN IF(a IS NULL, NULL, (SELECT CONCAT('[', COALESCE(GROUP_CONCAT({printed} ORDER BY seq), ''), ']')
		FROM (SELECT seq, {a} AS x FROM seq_0_to_16777215_step_{size} WHERE seq < LENGTH(a)) AS elements));

CREATE OR REPLACE FUNCTION dot_product_{T}(a LONGBLOB, b LONGBLOB) RETURNS DOUBLE DETERMINISTIC
BEGIN
	DECLARE total DOUBLE;
	DECLARE EXIT HANDLER FOR SQLSTATE '22003' RETURN NULL;
	SET total = IF(LENGTH(a) <> LENGTH(b), fail('The vectors have different numbers of elements'),
		(SELECT SUM({a} * {b}) FROM seq_0_to_16777215_step_{size} WHERE seq < LEAST(LENGTH(a), LENGTH(b))));
	RETURN IF(ABS(total) <= {largest}, total, NULL);
END;

CREATE OR REPLACE FUNCTION distance_{T}(a LONGBLOB, b LONGBLOB) RETURNS DOUBLE DETERMINISTIC
BEGIN
	DECLARE EXIT HANDLER FOR SQLSTATE '22003' RETURN NULL;
	RETURN IF(LENGTH(a) <> LENGTH(b), fail('The vectors have different numbers of elements'),
		(SELECT SQRT(SUM(POW({a} - {b}, 2))) FROM seq_0_to_16777215_step_{size} WHERE seq < LEAST(LENGTH(a), LENGTH(b))));
END;

CREATE OR REPLACE FUNCTION sum_{T}(a LONGBLOB) RETURNS DOUBLE DETERMINISTIC
	RETURN (SELECT SUM({a}) FROM seq_0_to_16777215_step_{size} WHERE seq < LENGTH(a));

CREATE OR REPLACE FUNCTION scale_{T}(factor {number}, a LONGBLOB) RETURNS LONGBLOB DETERMINISTIC
	RETURN packed_{T}((SELECT CONCAT('[', GROUP_CONCAT(factor * {a} ORDER BY seq), ']')
		FROM seq_0_to_16777215_step_{size} WHERE seq < LENGTH(a)));

CREATE OR REPLACE FUNCTION combine_{T}(a LONGBLOB, operator CHAR(1), b LONGBLOB) RETURNS LONGBLOB DETERMINISTIC
	RETURN IF(LENGTH(a) <> LENGTH(b), fail('The vectors have different numbers of elements'),
		packed_{T}((SELECT CONCAT('[', GROUP_CONCAT(
				CASE operator WHEN '+' THEN x + y WHEN '-' THEN x - y ELSE x * y END ORDER BY seq), ']')
			FROM (SELECT seq, {a} AS x, {b} AS y FROM seq_0_to_16777215_step_{size}
				WHERE seq < LEAST(LENGTH(a), LENGTH(b))) AS elements)));
