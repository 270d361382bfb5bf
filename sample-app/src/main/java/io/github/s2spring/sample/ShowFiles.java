package io.github.s2spring.sample;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

import org.springframework.stereotype.Component;

import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;

/**
 * A handler that turns records into rows, and gets LIKE, ORDER BY and LIMIT for free.
 */
@Component
@FusionGrammar("""
		SHOW FILES IN directory [ <like> ] [ <order-by> ] [ <limit> ];

		# Folder to list
		directory = DIRECTORY '<path>'

		Description
		-----------
		Lists the files in a folder of the local root, by name.
		""")
class ShowFiles implements SQLHandler {

	@Override
	public FusionSQLResult run(FusionParams params, FusionContext context) throws IOException {
		List<Entry> entries = list(context.localPath(params.string("directory")));
		return FusionSQLResult.of(Entry.class, entries).orderBy("name").refine(params, "name");
	}

	@Override
	public boolean readOnly() {
		return true;
	}

	private static List<Entry> list(Path directory) throws IOException {
		List<Entry> entries = new ArrayList<>();
		try (DirectoryStream<Path> paths = Files.newDirectoryStream(directory)) {
			for (Path path : paths) {
				// A link could lead out of the local root
				BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class,
						LinkOption.NOFOLLOW_LINKS);
				if (file.isRegularFile()) {
					Instant modified = file.lastModifiedTime().toInstant().truncatedTo(ChronoUnit.SECONDS);
					entries.add(new Entry(path.getFileName().toString(), file.size(), modified));
				}
			}
		}
		return entries;
	}

	record Entry(String name, long size, Instant modified) {
	}

}
