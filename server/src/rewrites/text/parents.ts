export * from '../../syntax/parents';
