package io.github.s2spring.test.management;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

import org.springframework.util.Assert;

/**
 * SingleStore's Management API, versions 1 and 2, on loopback. It remembers what it is
 * told, refuses what the service refuses, and misbehaves on request.
 * <p>
 * It starts with one project and a few regions. What the {@code add} methods make is
 * active at once and leaves no trace in {@link #requests()}.
 */
public final class ManagementApiEmulator implements AutoCloseable {

	private final Listeners listeners;

	private volatile Service service;

	private ManagementApiEmulator() throws IOException {
		this.listeners = new Listeners();
		this.service = new Service(this.listeners.downloadUrl());
		this.listeners.start((exchange) -> this.service.serveApi(exchange),
				(exchange) -> this.service.serveDownload(exchange));
	}

	/**
	 * Start an emulator on a free port. The caller should close it.
	 */
	public static ManagementApiEmulator start() {
		try {
			return new ManagementApiEmulator();
		}
		catch (IOException ex) {
			throw new UncheckedIOException("The Management API emulator cannot listen on loopback", ex);
		}
	}

	/**
	 * Return the value for {@code singlestoredb.management.base-url}.
	 */
	public String baseUrl() {
		return this.listeners.apiUrl();
	}

	/**
	 * Return the value for {@code singlestoredb.management.token}. Any other gets a 401.
	 */
	public String token() {
		return this.service.token();
	}

	/**
	 * Accept this token from now on, in place of the last.
	 */
	public ManagementApiEmulator token(String token) {
		Assert.hasText(token, "The token must not be empty");
		this.service.token(token);
		return this;
	}

	/**
	 * Return the ID of the project that is there from the start.
	 */
	public String projectId() {
		return Catalog.DEFAULT_PROJECT_ID;
	}

	/**
	 * Set the endpoint that active workspaces and clusters report; {@code 127.0.0.1} by
	 * default. Starter workspaces report the port separately, as the service does. For
	 * the others a port but 3306 is added to the host, which the service never needs to
	 * do.
	 */
	public ManagementApiEmulator endpoint(String host, int port) {
		return configure((model) -> model.deployments().endpoint(host, port));
	}

	/**
	 * Keep each later change, and each job, pending for this many reads of the thing, by
	 * ID or in a list. By default a change is complete at the first read.
	 */
	public ManagementApiEmulator pendingForReads(int reads) {
		Assert.isTrue(reads >= 0, "The number of reads must not be negative");
		return configure((model) -> model.pace().reads(reads));
	}

	/**
	 * Keep each later change, and each job, pending for at least this long.
	 */
	public ManagementApiEmulator pendingFor(Duration time) {
		Assert.isTrue(!time.isNegative(), "The time must not be negative");
		return configure((model) -> model.pace().time(time));
	}

	/**
	 * Hide a new cluster's firewall for this many reads after it has become active.
	 */
	public ManagementApiEmulator firewallLagsForReads(int reads) {
		Assert.isTrue(reads >= 0, "The number of reads must not be negative");
		return configure((model) -> model.pace().firewallReads(reads));
	}

	/**
	 * Let the next change of a group, workspace or cluster, or the next job, be accepted
	 * and then fail.
	 */
	public ManagementApiEmulator failNextChange() {
		return configure((model) -> model.pace().failNext());
	}

	/**
	 * Put a group, workspace or cluster in any state at once, abandoning a pending
	 * change.
	 */
	public ManagementApiEmulator state(String id, String state) {
		return configure((model) -> model.deployments().force(id, state));
	}

	/**
	 * Add a project and return its ID.
	 */
	public String addProject(String name) {
		return this.service.withModel((model) -> model.catalog().addProject(name));
	}

	/**
	 * Add a region, such as {@code ("AWS", "eu-west-2", "London")}, and return its ID.
	 */
	public String addRegion(String provider, String code, String displayName) {
		return this.service.withModel((model) -> model.catalog().addRegion(provider, code, displayName).id());
	}

	/**
	 * Add a workspace group and return its ID.
	 */
	public String addWorkspaceGroup(String name) {
		return this.service
			.withModel((model) -> model.deployments().addGroup(name, model.catalog().defaultRegion()).id());
	}

	/**
	 * Add a workspace, which is also a cluster, and return its ID.
	 */
	public String addWorkspace(String groupId, String name) {
		return this.service.withModel((model) -> model.deployments().addWorkspace(groupId, name).id());
	}

	/**
	 * Add a cluster in a group of its own and return its ID.
	 */
	public String addCluster(String name) {
		return addWorkspace(addWorkspaceGroup(name), name);
	}

	/**
	 * Add a starter workspace, which is also a starter cluster, and return its ID.
	 */
	public String addStarterWorkspace(String name, String databaseName) {
		return this.service.withModel((model) -> model.deployments().addStarter(name, databaseName).id());
	}

	/**
	 * Add a secret, or replace the value of the one with this name.
	 */
	public ManagementApiEmulator secret(String name, String value) {
		return configure((model) -> model.catalog().putSecret(name, value));
	}

	/**
	 * Add or replace a file.
	 * @param space {@code personal}, {@code shared}, {@code models}, or for a stage the
	 * ID of a group, cluster or starter workspace
	 */
	public ManagementApiEmulator file(String space, String path, byte[] content) {
		return configure((model) -> model.files().write(space, path, content));
	}

	/**
	 * Return the content of a file, if it exists.
	 * @see #file(String, String, byte[])
	 */
	public Optional<byte[]> file(String space, String path) {
		return this.service.withModel((model) -> model.files().read(space, path));
	}

	/**
	 * Switch a fault on. A request suffers the first one that matches it and is not used
	 * up.
	 */
	public ManagementApiEmulator inject(Fault fault) {
		this.service.faults().add(fault);
		return this;
	}

	/**
	 * Switch every fault off.
	 */
	public ManagementApiEmulator clearFaults() {
		this.service.faults().clear();
		return this;
	}

	/**
	 * Return all requests in the order of their arrival, including downloads and those
	 * that were refused.
	 */
	public List<RecordedRequest> requests() {
		return this.service.requests();
	}

	/**
	 * Return the requests that match, as in {@link Fault#on(String, String)}.
	 */
	public List<RecordedRequest> requests(String method, String pathPattern) {
		return requests().stream().filter(RecordedRequest.matching(method, pathPattern)).toList();
	}

	/**
	 * Forget all resources, files, faults and requests, and the pace of changes. The base
	 * URL, the token and the endpoint stay.
	 */
	public ManagementApiEmulator reset() {
		Service old = this.service;
		this.service = old.emptyCopy();
		old.close();
		return this;
	}

	/**
	 * Stop listening and delete the files.
	 */
	@Override
	public void close() {
		this.listeners.close();
		this.service.close();
	}

	@Override
	public String toString() {
		return "Management API emulator at " + baseUrl();
	}

	private ManagementApiEmulator configure(Consumer<Model> change) {
		return this.service.withModel((model) -> {
			change.accept(model);
			return this;
		});
	}

}
