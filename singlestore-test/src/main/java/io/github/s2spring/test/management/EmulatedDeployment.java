package io.github.s2spring.test.management;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A group, workspace or starter workspace, kept as version 1 shows it.
 */
final class EmulatedDeployment {

	static final String ACTIVE = "ACTIVE";

	static final String SUSPENDED = "SUSPENDED";

	static final String TERMINATED = "TERMINATED";

	private final Kind kind;

	private final ObjectNode members;

	private ChangeTiming.@Nullable Change change;

	EmulatedDeployment(Kind kind, ObjectNode members) {
		this.kind = kind;
		this.members = members;
	}

	Kind kind() {
		return this.kind;
	}

	ObjectNode members() {
		return this.members;
	}

	String id() {
		return text(this.kind.idMember);
	}

	String groupId() {
		return text(Kind.GROUP.idMember);
	}

	String text(String member) {
		return this.members.path(member).asString("");
	}

	boolean is(String state) {
		return text("state").equals(state);
	}

	/**
	 * Become {@code PENDING}, and later apply the effect and enter the goal state. A
	 * change that is still pending is finished first.
	 */
	void begin(ChangeTiming pace, String goal, Runnable effect) {
		finishChange();
		if (is(TERMINATED)) {
			return;
		}
		this.members.put("state", "PENDING");
		this.change = pace.begin(() -> {
			effect.run();
			enter(goal);
		}, () -> enter("FAILED"));
	}

	void begin(ChangeTiming pace, String goal) {
		begin(pace, goal, () -> {
		});
	}

	/**
	 * Become {@code PENDING}, and later apply the effect and return to the present state.
	 */
	void beginUpdate(ChangeTiming pace, Runnable effect) {
		finishChange();
		RequestRefusal.require(!is(TERMINATED), "the " + this.kind.label + " is terminated");
		begin(pace, text("state"), effect);
	}

	void enter(String state) {
		this.change = null;
		this.members.put("state", state);
		if (state.equals(TERMINATED)) {
			this.members.put("terminatedAt", JsonNodes.now());
		}
		else {
			this.members.remove("terminatedAt");
		}
	}

	void finishIfDue() {
		if (this.change != null) {
			this.change.finishIfDue();
		}
	}

	void countRead() {
		if (this.change != null) {
			this.change.countRead();
		}
	}

	EmulatedDeployment frozenCopy() {
		return new EmulatedDeployment(this.kind, this.members.deepCopy());
	}

	private void finishChange() {
		if (this.change != null) {
			this.change.finish();
		}
	}

	enum Kind {

		GROUP("workspace group", "workspaceGroupID"), WORKSPACE("workspace", "workspaceID"),
		STARTER("starter workspace", "virtualWorkspaceID");

		final String label;

		final String idMember;

		Kind(String label, String idMember) {
			this.label = label;
			this.idMember = idMember;
		}

	}

}
