CREATE TABLE note (id INT PRIMARY KEY AUTO_INCREMENT, text VARCHAR(200));
INSERT INTO note (text) VALUES ('before');

-- A comment; and then a command
ADD NOTE 'it''s; a command?';
/* With rows, which a script ignores */ ECHO TEXT 'unread';
ADD NOTE 'C:\temp; a backslash';
ADD JSON NOTE {"a": {"b": "x;y"}};

INSERT INTO note (text) VALUES ('after');
