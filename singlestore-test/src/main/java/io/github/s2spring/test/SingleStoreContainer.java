package io.github.s2spring.test;

import java.time.Duration;

import org.springframework.util.Assert;
import org.testcontainers.containers.JdbcDatabaseContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.Transferable;
import org.testcontainers.utility.DockerImageName;

/**
 * SingleStore's dev image for Testcontainers. It works with {@code @ServiceConnection},
 * and has a database named {@code test} for the user {@code root}. The password is random
 * unless one is set. As usual in Testcontainers, the {@code with} methods change this
 * container and return it; call them before it starts.
 */
public class SingleStoreContainer extends JdbcDatabaseContainer<SingleStoreContainer> {

	private static final DockerImageName IMAGE = DockerImageName.parse("ghcr.io/singlestore-labs/singlestoredb-dev");

	private static final int SQL_PORT = 3306;

	private static final int DATA_API_PORT = 9000;

	private String databaseName = "test";

	private String password = RandomText.password();

	/**
	 * Create a container for the dev image with the tag {@code latest}. Starting it waits
	 * up to four minutes for the image's health check.
	 */
	public SingleStoreContainer() {
		this(IMAGE.withTag("latest"));
	}

	/**
	 * Create a container for one version of the dev image, or for a copy of it marked
	 * with {@link DockerImageName#asCompatibleSubstituteFor(String)}.
	 * @throws IllegalStateException if the name is that of another image
	 */
	@SuppressWarnings("this-escape")
	public SingleStoreContainer(DockerImageName image) {
		super(image);
		image.assertCompatibleWith(IMAGE);
		addExposedPorts(SQL_PORT, DATA_API_PORT);
		// There is no ARM build, so Apple silicon has to emulate this one
		withCreateContainerCmdModifier((command) -> command.withPlatform("linux/amd64"));
		waitingFor(Wait.forHealthcheck().withStartupTimeout(Duration.ofMinutes(4)));
	}

	/**
	 * Set the name of the database that is created at start-up; {@code test} by default.
	 * @throws IllegalArgumentException if the name is blank
	 */
	@Override
	public SingleStoreContainer withDatabaseName(String databaseName) {
		Assert.hasText(databaseName, "The database name must not be empty");
		this.databaseName = databaseName;
		return this;
	}

	/**
	 * Set the password of {@code root}; random by default.
	 * @throws IllegalArgumentException if the password is blank
	 */
	@Override
	public SingleStoreContainer withPassword(String password) {
		Assert.hasText(password, "The dev image does not start without a password");
		this.password = password;
		return this;
	}

	@Override
	public String getDatabaseName() {
		return this.databaseName;
	}

	@Override
	public String getUsername() {
		return "root";
	}

	@Override
	public String getPassword() {
		return this.password;
	}

	@Override
	public String getDriverClassName() {
		return "com.mysql.cj.jdbc.Driver";
	}

	@Override
	public String getJdbcUrl() {
		return address().jdbcUrl(this.databaseName) + constructUrlParameters("?", "&");
	}

	/**
	 * Return the port on the Docker host that is mapped to the HTTP Data API.
	 * @throws IllegalStateException if the container has not been started
	 */
	public int getDataApiPort() {
		return getMappedPort(DATA_API_PORT);
	}

	@Override
	protected String getTestQueryString() {
		return "SELECT 1";
	}

	@Override
	protected void configure() {
		addEnv("ROOT_PASSWORD", this.password);
		String script = "CREATE DATABASE IF NOT EXISTS `" + this.databaseName.replace("`", "``") + "`;\n";
		withCopyToContainer(Transferable.of(script), "/init.sql");
	}

	/**
	 * The SQL port opens before the server is set up, so wait for the image's health
	 * check and only then for a sign-in to the database.
	 */
	@Override
	protected void waitUntilContainerStarted() {
		getWaitStrategy().waitUntilReady(this);
		super.waitUntilContainerStarted();
	}

	ServerAddress address() {
		return ServerAddress.of(getHost(), getMappedPort(SQL_PORT), getUsername(), this.password);
	}

}
