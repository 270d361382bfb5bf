package io.github.s2spring.test.management;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A group, workspace or starter workspace, kept as version 1 shows it.
 */
final class Deployment {

	static final String ACTIVE = "ACTIVE";

	static final String SUSPENDED = "SUSPENDED";

	static final String TERMINATED = "TERMINATED";

	private final Kind kind;

	private final ObjectNode members;

	private Pace.@Nullable Change change;

	Deployment(Kind kind, ObjectNode members) {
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
	 * Be pending, then apply the effect and reach the goal. An earlier change ends first.
	 */
	void begin(Pace pace, String goal, Runnable effect) {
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

	void begin(Pace pace, String goal) {
		begin(pace, goal, () -> {
		});
	}

	/**
	 * Be pending, then apply the effect and return to the present state.
	 */
	void beginUpdate(Pace pace, Runnable effect) {
		finishChange();
		Refusal.require(!is(TERMINATED), "the " + this.kind.label + " is terminated");
		begin(pace, text("state"), effect);
	}

	void enter(String state) {
		this.change = null;
		this.members.put("state", state);
		if (state.equals(TERMINATED)) {
			this.members.put("terminatedAt", Json.now());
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

	Deployment frozenCopy() {
		return new Deployment(this.kind, this.members.deepCopy());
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
