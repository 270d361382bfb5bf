package io.github.s2spring.test.management;

import java.nio.file.Path;
import java.util.function.Function;

import io.github.s2spring.test.management.EmulatedDeployment.Kind;

/**
 * The calls that stages and file spaces share. In each route the first group names the
 * tree, and the second is the path in it.
 */
final class FileRoutes {

	private static final JsonShape RENAME = JsonShape.object().with(JsonShape.NAME, "newPath").requiring("newPath");

	private final FileStore files;

	private final EmulatedDeployments deployments;

	FileRoutes(EmulatorState model) {
		this.files = model.files();
		this.deployments = model.deployments();
	}

	void register(RouteTable routes) {
		register(routes, "/v1/stage/{id}/fs/(.*)", (call) -> stage(call, Kind.WORKSPACE), true);
		register(routes, "/v2/clusters/{id}/stage/fs/(.*)", (call) -> stage(call, Kind.GROUP), true);
		register(routes, "/v[12]/files/fs/(personal|shared|models)/(.*)", (call) -> this.files.tree(call.group(1)),
				false);
	}

	private void register(RouteTable routes, String route, Function<RoutedRequest, FileTree> tree, boolean stage) {
		routes.add("GET", route, (call) -> get(tree.apply(call), path(call), call));
		routes.add("PUT", route, (call) -> put(tree.apply(call), path(call), call, stage));
		routes.add("PATCH", route, (call) -> {
			String newPath = FileTree.checked(call.body(RENAME).get("newPath").asString());
			tree.apply(call).move(path(call), newPath);
			return done(newPath);
		});
		routes.add("DELETE", route, (call) -> {
			tree.apply(call).remove(path(call));
			return done(path(call));
		});
	}

	private FileTree stage(RoutedRequest call, Kind ofOtherVersion) {
		if (this.deployments.find(call.id()).filter((owner) -> owner.kind() != ofOtherVersion).isEmpty()) {
			throw RequestRefusal.notFound("stage");
		}
		return this.files.tree(call.id());
	}

	private EmulatorReply get(FileTree tree, String path, RoutedRequest call) {
		if (FileTree.isFolder(path)) {
			return EmulatorReply.json(tree.list(path));
		}
		return call.flag("metadata") ? EmulatorReply.json(tree.describe(path)) : this.files.redirectTo(tree.get(path));
	}

	private EmulatorReply put(FileTree tree, String path, RoutedRequest call, boolean stage) {
		Path upload = call.upload();
		RequestRefusal.require(upload != null || (stage && call.request().body().isEmpty()),
				"the body must be multipart/form-data");
		if (upload == null && FileTree.isFolder(path)) {
			tree.addFolder(path);
		}
		else {
			this.files.keep(tree, path, (upload != null) ? upload : this.files.newFile());
		}
		return done(path);
	}

	private static String path(RoutedRequest call) {
		return FileTree.checked(call.group(2));
	}

	private static EmulatorReply done(String path) {
		return EmulatorReply.json(JsonNodes.object().put("name", FileTree.nameOf(path)).put("path", path));
	}

}
