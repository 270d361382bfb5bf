-- Ordinary SQL and Fusion commands, on one connection; the table goes with it.
CREATE TEMPORARY TABLE orders (city VARCHAR(40), total DECIMAL(10, 2));

INSERT INTO orders VALUES
    ('São Paulo', 120.50),
    ('L\'Aquila; Italy', 80),
    ('Zürich', 19.50);

SELECT city, total FROM orders ORDER BY total DESC;

SUMMARIZE COLUMN total OF TABLE orders;

SHOW SCHEDULE FOR '@monthly'
    AFTER '2026-03-01' LIMIT 2;
