package io.github.s2spring.internal.rowset;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;

import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import javax.sql.rowset.serial.SerialException;

/**
 * The JDK's in-memory LOBs, changed so that an empty value can be read in full. The JDK's
 * throw in that case, and MyBatis reads every LOB that way.
 */
final class CellLobs {

	private CellLobs() {
	}

	static Blob blob(byte[] bytes) throws SQLException {
		return new CellBlob(bytes);
	}

	static Clob clob(String text) throws SQLException {
		return new CellClob(text);
	}

	private static final class CellBlob extends SerialBlob {

		private static final long serialVersionUID = 1L;

		CellBlob(byte[] bytes) throws SQLException {
			super(bytes);
		}

		@Override
		public byte[] getBytes(long position, int length) throws SerialException {
			return (position == 1 && length() == 0) ? new byte[0] : super.getBytes(position, length);
		}

	}

	private static final class CellClob extends SerialClob {

		private static final long serialVersionUID = 1L;

		CellClob(String text) throws SQLException {
			super(text.toCharArray());
		}

		@Override
		public String getSubString(long position, int length) throws SerialException {
			return (position == 1 && length() == 0) ? "" : super.getSubString(position, length);
		}

		@Override
		public InputStream getAsciiStream() throws SerialException {
			return new ByteArrayInputStream(getSubString(1, (int) length()).getBytes(StandardCharsets.UTF_8));
		}

	}

}
