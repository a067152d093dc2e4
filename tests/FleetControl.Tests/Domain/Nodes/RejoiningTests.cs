using FleetControl.Domain.Nodes;

namespace FleetControl.Tests.Domain.Nodes;

/// <summary>When a node gives up its place in a cluster, and when it may take one again.</summary>
public sealed class RejoiningTests
{
    private static readonly NodeContact InTouch = new(
        HasLease: true,
        IsCutFromOlderMember: false,
        IsCutFromDatabase: false
    );

    [Fact]
    public void A_node_joins_when_it_reaches_every_member_even_if_a_seed_is_away() =>
        Assert.True(new SeedSurvey([PeerState.Member, PeerState.Silent], [PeerState.Member]).CanJoin);

    [Fact]
    public void A_node_stays_out_while_its_link_to_one_member_is_cut() =>
        Assert.False(
            new SeedSurvey([PeerState.Member, PeerState.Silent], [PeerState.Member, PeerState.Silent]).CanJoin
        );

    [Fact]
    public void Two_silent_seeds_of_three_may_still_be_driving_the_venue() =>
        Assert.False(new SeedSurvey([PeerState.Silent, PeerState.Silent], []).RulesOutRunningMajority);

    [Fact]
    public void Two_seeds_of_three_that_are_both_outside_may_found_a_cluster() =>
        Assert.True(new SeedSurvey([PeerState.Outside, PeerState.Silent], []).RulesOutRunningMajority);

    [Fact]
    public void The_survivor_of_two_seeds_may_found_a_cluster() =>
        Assert.True(new SeedSurvey([PeerState.Silent], []).RulesOutRunningMajority);

    [Fact]
    public void A_node_steps_down_for_a_cut_link_within_a_third_of_a_lease() =>
        Assert.NotNull(Tick(new StepDownPolicy(), InTouch with { IsCutFromOlderMember = true }, times: 3).Reason);

    [Fact]
    public void A_node_steps_down_when_it_alone_has_long_been_without_the_database() =>
        Assert.NotNull(Tick(new StepDownPolicy(), InTouch with { IsCutFromDatabase = true }, times: 15).Reason);

    [Fact]
    public void Short_spells_without_the_database_do_not_add_up()
    {
        var cutOff = InTouch with { IsCutFromDatabase = true };
        var afterFirstSpell = Tick(new StepDownPolicy(), cutOff, times: 14).Tick(InTouch);

        Assert.Null(Tick(afterFirstSpell, cutOff, times: 14).Reason);
    }

    private static StepDownPolicy Tick(StepDownPolicy policy, NodeContact contact, int times) =>
        Enumerable.Repeat(contact, times).Aggregate(policy, (state, next) => state.Tick(next));
}
