package phasor.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "study",
    description = "Fit one model on several owners' rows, which none of them hands over.",
    subcommands = {
      OwnerCommands.PrintKey.class,
      StudyDraftCommand.class,
      CoordinatorCommands.CreateStudy.class,
      StudyJoinCommand.class,
      OwnerCommands.LeaveStudy.class,
      CoordinatorCommands.ListStudies.class,
      CoordinatorCommands.ShowStudy.class,
      CoordinatorCommands.ListInvitations.class,
      CoordinatorCommands.CancelStudy.class,
      CoordinatorCommands.DeleteStudy.class
    })
final class StudyCommand implements Runnable {
  @Option(names = "--json", description = "With no command: list the studies as JSON.")
  private boolean json;

  @Override
  public void run() {
    CoordinatorCommands.ListStudies list = new CoordinatorCommands.ListStudies();
    list.json = json;
    list.run();
  }
}
