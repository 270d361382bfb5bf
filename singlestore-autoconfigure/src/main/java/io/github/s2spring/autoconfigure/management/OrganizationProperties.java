package io.github.s2spring.autoconfigure.management;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The organization that Management API calls act in.
 *
 * @param organization ID of the organization, sent with every Management API call. Needed
 * with a JWT, which does not select one.
 */
@ConfigurationProperties("singlestoredb")
record OrganizationProperties(@Nullable String organization) {

}
