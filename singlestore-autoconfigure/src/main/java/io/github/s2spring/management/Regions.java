package io.github.s2spring.management;

import java.util.List;
import java.util.Optional;

import org.jspecify.annotations.Nullable;

/**
 * Where deployments can be made.
 */
public final class Regions {

	private final ApiContext api;

	Regions(ApiContext api) {
		this.api = api;
	}

	/**
	 * List the regions for workspace groups, which have IDs.
	 */
	public List<Region> list() {
		return this.api.get("/v1/regions").list(Region.class);
	}

	/**
	 * Return the region for workspace groups that has exactly this display name.
	 * @throws ResourceNotFoundException if there is none
	 * @throws AmbiguousNameException if there are several
	 */
	public Region getByName(String name) {
		return NameLookup.single(NameLookup.matching(list(), Region::name, name),
				(region) -> String.valueOf(region.id()), "region", name);
	}

	/**
	 * List the regions for clusters, which have codes.
	 */
	public List<Region> listForClusters() {
		return this.api.get("/v2/regions").list(Region.class);
	}

	/**
	 * Find the region for clusters that has exactly this display name or code.
	 * @param provider the provider, in upper or lower case, or {@code null} for any
	 * @throws AmbiguousNameException if several match
	 */
	public Optional<Region> findForClusters(String nameOrCode, @Nullable String provider) {
		List<Region> matches = listForClusters().stream()
			.filter((region) -> nameOrCode.equals(region.name()) || nameOrCode.equals(region.code()))
			.filter((region) -> provider == null || provider.equalsIgnoreCase(region.provider()))
			.toList();
		return NameLookup.ifFound(() -> NameLookup.single(matches, (region) -> region.provider() + " " + region.code(),
				"region", nameOrCode));
	}

	/**
	 * List the regions for starter workspaces and starter clusters.
	 */
	public List<Region> listForStarters() {
		return this.api.get(this.api.versioned("/regions/sharedtier")).list(Region.class);
	}

}
