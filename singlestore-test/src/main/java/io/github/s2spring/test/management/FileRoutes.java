package io.github.s2spring.test.management;

import java.nio.file.Path;
import java.util.function.Function;

import io.github.s2spring.test.management.Deployment.Kind;

/**
 * The calls that stages and file spaces share. In each route the first group names the
 * tree, and the second is the path in it.
 */
final class FileRoutes {

	private static final Shape RENAME = Shape.object().with(Shape.NAME, "newPath").requiring("newPath");

	private final FileStore files;

	private final Deployments deployments;

	FileRoutes(Model model) {
		this.files = model.files();
		this.deployments = model.deployments();
	}

	void register(Routes routes) {
		register(routes, "/v1/stage/{id}/fs/(.*)", (call) -> stage(call, Kind.WORKSPACE), true);
		register(routes, "/v2/clusters/{id}/stage/fs/(.*)", (call) -> stage(call, Kind.GROUP), true);
		register(routes, "/v[12]/files/fs/(personal|shared|models)/(.*)", (call) -> this.files.tree(call.group(1)),
				false);
	}

	private void register(Routes routes, String route, Function<Call, FileTree> tree, boolean stage) {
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

	private FileTree stage(Call call, Kind ofOtherVersion) {
		if (this.deployments.find(call.id()).filter((owner) -> owner.kind() != ofOtherVersion).isEmpty()) {
			throw Refusal.notFound("stage");
		}
		return this.files.tree(call.id());
	}

	private Reply get(FileTree tree, String path, Call call) {
		if (FileTree.isFolder(path)) {
			return Reply.json(tree.list(path));
		}
		return call.flag("metadata") ? Reply.json(tree.describe(path)) : this.files.redirectTo(tree.get(path));
	}

	private Reply put(FileTree tree, String path, Call call, boolean stage) {
		Path upload = call.upload();
		Refusal.require(upload != null || (stage && call.request().body().isEmpty()),
				"the body must be multipart/form-data");
		if (upload == null && FileTree.isFolder(path)) {
			tree.addFolder(path);
		}
		else {
			this.files.keep(tree, path, (upload != null) ? upload : this.files.newFile());
		}
		return done(path);
	}

	private static String path(Call call) {
		return FileTree.checked(call.group(2));
	}

	private static Reply done(String path) {
		return Reply.json(Json.object().put("name", FileTree.nameOf(path)).put("path", path));
	}

}
