package io.github.s2spring.management;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.function.Consumer;

import javax.sql.DataSource;

import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/**
 * A client for the SingleStore Management API, grouped by resource: <pre>
 * Workspace workspace = client.workspaces().getByName(groupId, "reporting");
 * client.workspaces().resume(workspace.id());
 * client.workspaces().await(workspace.id(), TargetState.RESUMED);
 * </pre> It is immutable and thread-safe, and connects on first use. Calls block, end
 * promptly when the thread is interrupted, and fail with a {@link ManagementException}.
 */
public final class ManagementClient {

	private final ApiContext api;

	private ManagementClient(ApiContext api) {
		this.api = api;
	}

	public static Builder builder() {
		return new Builder(new ClientSettings());
	}

	/**
	 * Start a builder from this client's settings.
	 */
	public Builder mutate() {
		return new Builder(this.api.settings().copy());
	}

	/**
	 * Return a view whose transfers and waits report to the listener. It shares this
	 * client's connections, and is cheap enough to make for each call.
	 */
	public ManagementClient withProgress(ProgressListener listener) {
		return new ManagementClient(this.api.with(listener));
	}

	/**
	 * Read the organization that the token belongs to.
	 */
	public Organization organization() {
		return this.api.get(this.api.versioned("/organizations/current")).as(Organization.class);
	}

	public Regions regions() {
		return new Regions(this.api);
	}

	public Projects projects() {
		return new Projects(this.api);
	}

	public WorkspaceGroups workspaceGroups() {
		return new WorkspaceGroups(this.api);
	}

	public Workspaces workspaces() {
		return new Workspaces(this.api);
	}

	public Clusters clusters() {
		return new Clusters(this.api);
	}

	public StarterDeployments starterWorkspaces() {
		return StarterDeployments.workspaces(this.api);
	}

	public StarterDeployments starterClusters() {
		return StarterDeployments.clusters(this.api);
	}

	public Stages stages() {
		return new Stages(this.api);
	}

	public FileSpace personalFiles() {
		return FileSpace.named(this.api, "personal");
	}

	public FileSpace sharedFiles() {
		return FileSpace.named(this.api, "shared");
	}

	/**
	 * Return the space of custom models, which holds a folder for each.
	 */
	public FileSpace modelFiles() {
		return FileSpace.named(this.api, "models");
	}

	public Jobs jobs() {
		return new Jobs(this.api);
	}

	public Secrets secrets() {
		return new Secrets(this.api);
	}

	public Billing billing() {
		return new Billing(this.api);
	}

	public InferenceModels inferenceModels() {
		return new InferenceModels(this.api);
	}

	/**
	 * Return an unpooled data source for a deployment's endpoint. Without a database, a
	 * starter deployment uses its own, and any other the application's.
	 */
	public DataSource dataSource(Deployment deployment, @Nullable String database, String user, String password) {
		return DeploymentDataSources.dataSource(this.api.settings().dataSourceFactory, deployment, database, user,
				password);
	}

	/**
	 * Builds a {@link ManagementClient}. Only the token has no default.
	 */
	public static final class Builder {

		private final ClientSettings settings;

		private Builder(ClientSettings settings) {
			this.settings = settings;
		}

		/**
		 * Set the address of the API, without the version. A path is kept.
		 */
		public Builder baseUrl(String baseUrl) {
			String rule = "The Management API's base URL must look like https://host[:port][/path], with no credentials or query";
			try {
				URI uri = new URI(baseUrl.strip());
				Assert.isTrue(HttpAttempt.isWeb(uri) && uri.getRawUserInfo() == null && uri.getRawQuery() == null
						&& uri.getRawFragment() == null, rule);
				this.settings.baseUrl = uri;
				return this;
			}
			catch (URISyntaxException ex) {
				throw new IllegalArgumentException(rule);
			}
		}

		/**
		 * Set the version used for what both serve: files, jobs, secrets, billing and the
		 * organization. The default is {@code v1}.
		 */
		public Builder version(String version) {
			Assert.isTrue(version.matches("v\\d\\w*"),
					() -> "The Management API's version must look like v1 or v2, not '" + version + "'");
			this.settings.version = version;
			return this;
		}

		public Builder token(String token) {
			return tokenSource(() -> token);
		}

		public Builder tokenSource(TokenSource tokenSource) {
			this.settings.tokenSource = tokenSource;
			return this;
		}

		/**
		 * Set the ID of the organization to act in, which a JWT does not select.
		 */
		public Builder organization(@Nullable String id) {
			this.settings.organization = StringUtils.hasText(id) ? id : null;
			return this;
		}

		public Builder connectTimeout(Duration timeout) {
			this.settings.connectTimeout = positive(timeout, "connect timeout");
			return this;
		}

		/**
		 * Set the longest silence in a request or reply. A transfer that keeps moving may
		 * take any time.
		 */
		public Builder readTimeout(Duration timeout) {
			this.settings.readTimeout = positive(timeout, "read timeout");
			return this;
		}

		/**
		 * Set how often a call is repeated where that is safe, and the first pause, which
		 * then doubles.
		 */
		public Builder retries(int retries, Duration backoff) {
			Assert.isTrue(retries >= 0 && !backoff.isNegative(), "The retries and their backoff must not be negative");
			this.settings.retries = retries;
			this.settings.retryBackoff = backoff;
			return this;
		}

		/**
		 * Set how often a creation is repeated while another holds the organization's
		 * lock, and the first pause, which grows to three times that.
		 */
		public Builder lockRetries(int retries, Duration interval) {
			Assert.isTrue(retries >= 0 && !interval.isNegative(),
					"The lock retries and their interval must not be negative");
			this.settings.lockRetries = retries;
			this.settings.lockRetryInterval = interval;
			return this;
		}

		/**
		 * Set one poll interval for all waits, in place of their own of 5 to 20 seconds.
		 */
		public Builder pollInterval(@Nullable Duration interval) {
			this.settings.pollInterval = (interval != null) ? positive(interval, "poll interval") : null;
			return this;
		}

		/**
		 * Set the limit of a wait on a deployment that is given none.
		 */
		public Builder waitTimeout(Duration timeout) {
			this.settings.waitTimeout = positive(timeout, "wait timeout");
			return this;
		}

		/**
		 * Set the size of the largest JSON reply. Downloads are not limited by it.
		 */
		public Builder maxReplySize(DataSize size) {
			Assert.isTrue(size.toBytes() > 0, "The maximum reply size must be positive");
			this.settings.maxReplySize = size;
			return this;
		}

		/**
		 * Set how many requests a recursive listing or folder transfer makes at once.
		 */
		public Builder concurrency(int concurrency) {
			Assert.isTrue(concurrency > 0, "The concurrency must be positive");
			this.settings.concurrency = concurrency;
			return this;
		}

		public Builder observationRegistry(ObservationRegistry registry) {
			this.settings.observationRegistry = registry;
			return this;
		}

		/**
		 * Set how observations are named and tagged. With {@code null}, the default, a
		 * matching {@code GlobalObservationConvention} of the registry applies, or else
		 * {@link DefaultManagementObservationConvention}.
		 */
		public Builder observationConvention(@Nullable ManagementObservationConvention convention) {
			this.settings.observationConvention = convention;
			return this;
		}

		/**
		 * Adjust the underlying HTTP client, for a proxy or a trust store.
		 */
		public Builder httpClient(Consumer<HttpClient.Builder> customizer) {
			this.settings.httpClient = this.settings.httpClient.andThen(customizer);
			return this;
		}

		/**
		 * Set how data sources are made. The default is Connector/J with TLS required.
		 */
		public Builder dataSourceFactory(DataSourceFactory factory) {
			this.settings.dataSourceFactory = factory;
			return this;
		}

		public ManagementClient build() {
			return new ManagementClient(ApiContext.create(this.settings.copy()));
		}

		private static Duration positive(Duration duration, String name) {
			Assert.isTrue(!duration.isNegative() && !duration.isZero(), () -> "The " + name + " must be positive");
			return Deadline.shorter(duration, Deadline.FOREVER);
		}

	}

}
