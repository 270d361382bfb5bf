package io.github.s2spring.sql;

import java.util.Map;

/**
 * How the server signs in to S3 for an {@link ExportTarget}.
 */
public final class AwsCredentials {

	private final Map<String, String> values;

	private AwsCredentials(Map<String, String> values) {
		this.values = values;
	}

	/**
	 * Use a long-lived access key.
	 */
	public static AwsCredentials accessKey(String accessKeyId, String secretAccessKey) {
		return new AwsCredentials(Map.of("aws_access_key_id", accessKeyId, "aws_secret_access_key", secretAccessKey));
	}

	/**
	 * Use temporary credentials.
	 */
	public static AwsCredentials session(String accessKeyId, String secretAccessKey, String sessionToken) {
		return new AwsCredentials(Map.of("aws_access_key_id", accessKeyId, "aws_secret_access_key", secretAccessKey,
				"aws_session_token", sessionToken));
	}

	/**
	 * Have the server assume a role.
	 */
	public static AwsCredentials role(String roleArn) {
		return new AwsCredentials(Map.of("role_arn", roleArn));
	}

	Map<String, String> values() {
		return this.values;
	}

}
