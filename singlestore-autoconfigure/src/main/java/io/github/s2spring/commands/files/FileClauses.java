package io.github.s2spring.commands.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Objects;
import java.util.function.Supplier;

import org.springframework.util.unit.DataSize;

import io.github.s2spring.commands.CommandInvocation;
import io.github.s2spring.commands.ResultColumns;
import io.github.s2spring.commands.SharedClause;
import io.github.s2spring.fusion.FieldType;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.internal.sql.SqlExceptions;
import io.github.s2spring.management.FileEntry;
import io.github.s2spring.management.FileSpace;
import io.github.s2spring.management.IfExists;

/**
 * The clauses and behaviour that every kind of {@link FileSpace} shares.
 */
final class FileClauses {

	static final SharedClause PATH = new SharedClause("path = '<path>'\n", """
			* `<path>`: the remote path. Every character is literal, a leading `/` is optional, and `..` is refused.
			""");

	static final SharedClause LISTING = new SharedClause("""
			at = AT '<folder>'
			recursive = RECURSIVE
			""",
			"""
					* `<folder>`: the folder to list; by default the root. `Name` is relative to it, and ends in `/` for a folder.
					* `RECURSIVE`: lists the subfolders too, each before its content.
					* `EXTENDED`: adds `Type`, `Size`, `Writable`, `CreatedAt` and `LastModifiedAt`.
					""")
		.and(SharedClause.LIST);

	static final SharedClause SOURCE = new SharedClause("""
			from = FROM '<local-path>'
			overwrite = OVERWRITE
			""",
			"""
					* `<local-path>`: what to upload, inside `singlestoredb.fusion.local-root`.
					* `OVERWRITE`: deletes a remote file of that name first. Without it, one is an error. A folder is never replaced.
					""");

	static final SharedClause TARGET = new SharedClause("""
			to = TO '<local-path>'
			overwrite = OVERWRITE
			encoding = ENCODING '<charset>'
			""",
			"""
					* `TO`: writes the bytes unchanged to a file inside `singlestoredb.fusion.local-root`. Refused when Fusion is read-only.
					* Without `TO`, the result is one cell, `Data`, of at most `singlestoredb.fusion.max-cell-size`.
					* `OVERWRITE`: replaces the local file, once the download is whole. Without it, an existing one is an error.
					* `ENCODING`: makes `Data` text instead of bytes. Bytes that are not valid in the charset are an error.
					""");

	/**
	 * The heap needed for each byte of a file that is downloaded into a result. The bytes
	 * are copied into the result and again out of it.
	 */
	private static final int HEAP_PER_BYTE = 4;

	/**
	 * The heap needed for each byte if the file is decoded as text. Decoding holds the
	 * bytes and two copies of the text, at two bytes for each character.
	 */
	private static final int HEAP_PER_TEXT_BYTE = 7;

	private FileClauses() {
	}

	static FusionSQLResult list(CommandInvocation call, FileSpace space) {
		String folder = Objects.requireNonNullElse(call.stringOrNull("at"), "");
		return ResultColumns.of(call.has("recursive") ? space.listRecursively(folder) : space.list(folder))
			.string("Name", FileEntry::relativePath)
			.ifExtended(call)
			.string("Type", FileEntry::type)
			.integer("Size", FileEntry::size)
			.bool("Writable", FileEntry::writable)
			.dateTime("CreatedAt", FileEntry::createdAt)
			.dateTime("LastModifiedAt", FileEntry::lastModifiedAt)
			.refined(call);
	}

	/**
	 * Uploads a file. The local path is checked first, because finding the space may take
	 * API calls.
	 */
	static FusionSQLResult upload(CommandInvocation call, Supplier<FileSpace> space) throws IOException {
		Path source = source(call);
		space.get().upload(source, call.string("path"), ifExists(call));
		return FusionSQLResult.empty();
	}

	static Path source(CommandInvocation call) throws IOException {
		Path source = call.context().localPath(call.string("from"));
		if (!Files.exists(source)) {
			throw new IOException("The local path " + source + " does not exist.");
		}
		return source;
	}

	static FusionSQLResult download(CommandInvocation call, Supplier<FileSpace> space)
			throws IOException, SQLException {
		String path = call.string("path");
		if (call.has("to")) {
			Path target = target(call);
			space.get().download(path, target, ifExists(call));
			return FusionSQLResult.empty();
		}
		TextEncoding encoding = call.has("encoding") ? TextEncoding.named(call.string("encoding")) : null;
		long room = Runtime.getRuntime().maxMemory() / ((encoding != null) ? HEAP_PER_TEXT_BYTE : HEAP_PER_BYTE);
		byte[] data = space.get().read(path, DataSize.ofBytes(Math.min(call.settings().maxCellSize().toBytes(), room)));
		return (encoding != null) ? ResultColumns.single("Data", FieldType.STRING, encoding.decode(data, path))
				: ResultColumns.single("Data", FieldType.BLOB, data);
	}

	private static Path target(CommandInvocation call) throws IOException, SQLException {
		if (call.settings().readOnly()) {
			throw SqlExceptions
				.forbidden("TO writes a local file, and is refused because singlestoredb.fusion.read-only"
						+ " is set. Leave it out to get the file as a result.", null);
		}
		return call.context().localPath(call.string("to"));
	}

	static IfExists ifExists(CommandInvocation call) {
		return call.has("overwrite") ? IfExists.REPLACE : IfExists.FAIL;
	}

}
